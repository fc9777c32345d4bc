// Formats numbers, counts, capitals and class names.

const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });

export function formatted(value: number): string {
  return NUMBER.format(value);
}

/** A time to read, and not to work with. Up to two decimals stay below 1,000, and more are cut to three digits. */
export function rounded(time: number): string {
  if (Math.abs(time) < 1000 && Number(time.toFixed(2)) === time) return formatted(time);
  return formatted(Math.abs(time) < 100 ? Number(time.toPrecision(3)) : Math.round(time));
}

/** Groups the digits of each number in a figure, such as "75 of 4336" or "4435.82 s". A year stays. */
export function grouped(text: string): string {
  return text.replace(/(?<=^-?| )(?<!\d [A-Z][a-z]{2} )\d+(?![\d:-])/g, (whole) =>
    NUMBER.format(BigInt(whole)),
  );
}

/** "1 case", "1,000 cases". */
export function counted(count: number, noun: string): string {
  return `${formatted(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
