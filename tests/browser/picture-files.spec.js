// The pictures as files, and names that look like markup.

import { expect, exported, test } from "./page.js";
import { bar, chart, explanation, graph, INSTALL, node, show, tasksOf } from "./pictures.js";

const fileOf = async (page, label) => (await exported(page, label)).bytes;

/** Opens the file where the page's styles cannot reach it. */
async function inspect(page, file, type) {
  const blank = await page.context().newPage();
  return blank.evaluate(
    async (source) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      const share = (test) => pixels.filter(test).length / pixels.length;
      const isBlue = (pixel) => ((pixel >>> 16) & 255) - (pixel & 255) > 50;
      return { clear: share((pixel) => pixel >>> 24 < 255), blue: share(isBlue) };
    },
    `data:${type};base64,${file.toString("base64")}`,
  );
}

for (const colorScheme of ["light", "dark"]) {
  test(`files from the ${colorScheme} theme bring their own background and colours`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await show(page, "install", INSTALL);
    for (const picture of ["Timeline", "Graph"]) {
      const svg = await fileOf(page, `${picture} as SVG`);
      expect(String(svg)).not.toMatch(/var\(|class=/);
      const png = await fileOf(page, `${picture} as PNG`);
      for (const look of [await inspect(page, svg, "image/svg+xml"), await inspect(page, png, "image/png")]) {
        expect(look.clear).toBe(0);
        expect(look.blue).toBeGreaterThan(0.05);
      }
    }
  });
}

test("names stay text in the pictures and in their files", async ({ page }) => {
  const names = ["<img src=x>", "__proto__", "constructor", "a&b]]>"];
  const rows = names.map((name, index) => `"${name}",5,"${names[index - 1] ?? ""}"`);
  await show(page, "plan", `task,duration,depends on\n${rows.join("\n")}\n`);
  expect(await tasksOf(graph(page).locator(".node"))).toEqual(names.toSorted());
  await bar(page, names[0]).hover();
  await expect(page.getByRole("tooltip")).toContainText(names[0]);
  await node(page, "constructor").click();
  await expect(explanation(page).getByRole("button")).toHaveText(names.slice(0, 3));
  await expect(chart(page).getByRole("rowheader")).toHaveText(names);
  await expect(page.locator(".pic img")).toHaveCount(0);
  for (const picture of ["Timeline", "Graph"]) {
    const texts = await page.evaluate(
      (svg) => {
        const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
        return [...parsed.querySelectorAll("text")].map((text) => text.textContent);
      },
      String(await fileOf(page, `${picture} as SVG`)),
    );
    expect(texts).toEqual(expect.arrayContaining(names));
  }
});
