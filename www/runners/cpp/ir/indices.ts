// Refuses the index just past an array's end wherever that element is used, as in `grid[i][columns]++`.
//
// Clang refuses it in a plain read or assignment, and elsewhere allows it for the sake of `&grid[i][columns]`.
// This reads IR that is not yet optimised, where each check still stands before the address that it guards.

const FUNCTION = /^define .*\n(?:.*\n)*?\}$/gm;
/** The test of an index, which for a constant is only its result, and then the element's address and how it is found. */
const CHECK =
  /(?:icmp ule|br i1 true)(?=.*\n(?: +br .*\n)?\nhandler\.out_of_bounds.*\n(?:.+\n)+\n.*\n(?:.* = (?:trunc|[sz]ext|mul) .*\n)* +(%arrayidx\d*) = getelementptr [a-z ]*(.*))/g;
/** A whole row stands for its start. */
const ROW = /^\[\d+ x \[/;
const CONSTANT_END = /^\[(\d+) x .*, i32 0, i32 \1(?:, !|$)/;
/** An address that is read, or is passed as a reference or as the object of a method. */
const USE = /(?:= load .*, ptr|dereferenceable\w*\(\d+\)) (%arrayidx\d*)/g;

export const tightenIndices = (ir: string): string =>
  ir.replace(FUNCTION, (body) => {
    const used = new Set(Array.from(body.matchAll(USE), ([, address]) => address));
    return body.replace(CHECK, (test, address: string, operands: string) => {
      if (!used.has(address) || ROW.test(operands)) return test;
      if (test === "icmp ule") return "icmp ult";
      return CONSTANT_END.test(operands) ? "br i1 false" : test;
    });
  });
