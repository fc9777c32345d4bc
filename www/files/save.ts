// Hands text and pictures to the user: as a download, or on the clipboard.

/** Long enough for the browser to have read the file. */
const KEEP_URL_MS = 60_000;

export function download(name: string, content: Blob | string): void {
  const blob =
    typeof content === "string" ? new Blob([content], { type: "application/octet-stream" }) : content;
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

/** Resolves to whether it worked. Browsers refuse without a click, and on a host without HTTPS. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
