// Small helpers for the page's text.

const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });

export function formatted(value: number): string {
  return NUMBER.format(value);
}

/** Groups the digits of a text that is a plain number, and leaves any other as it is. */
export function grouped(text: string): string {
  return text.replace(/^\d+(?=(\.\d+)?$)/, (whole) => NUMBER.format(BigInt(whole)));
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
