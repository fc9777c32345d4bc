// The shell commands that test a program on the user's own machine, for each common contest language.

import type { Problem, Settings } from "../../../pkg/core.js";
import type { TestOptions } from "./options.ts";
import { packName } from "./test-pack.ts";

export interface Recipe {
  name: string;
  /** For a language that the page cannot run: its file name ending, and what gives its code away. */
  foreign?: { extension: string; sign: RegExp };
  build?: string;
  run: string;
}

const CPP: Recipe = { name: "C++", build: "g++ -O2 -o solution solution.cpp", run: "./solution" };

export const RECIPES: readonly Recipe[] = [
  CPP,
  { name: "C", build: "gcc -O2 -o solution solution.c -lm", run: "./solution" },
  { name: "Python", run: "python3 solution.py" },
  { name: "JavaScript", run: "node solution.js" },
  {
    name: "Java",
    foreign: { extension: "java", sign: /^import java\.|\bstatic\s+void\s+main\s*\(\s*(final\s+)?String\b/m },
    build: "javac Main.java",
    run: "java Main",
  },
  {
    name: "Kotlin",
    foreign: { extension: "kt", sign: /^fun main\s*\(/m },
    build: "kotlinc solution.kt -include-runtime -d solution.jar",
    run: "java -jar solution.jar",
  },
  {
    name: "C#",
    foreign: { extension: "cs", sign: /^using System\b/m },
    build: "mcs -optimize solution.cs",
    run: "mono solution.exe",
  },
  {
    name: "Rust",
    foreign: { extension: "rs", sign: /^(pub )?fn main\s*\(/m },
    build: "rustc -O --edition 2021 solution.rs",
    run: "./solution",
  },
  {
    name: "Go",
    foreign: { extension: "go", sign: /^package main\s*$/m },
    build: "go build -o solution solution.go",
    run: "./solution",
  },
  {
    name: "Pascal",
    foreign: { extension: "pas", sign: /^begin\s*$[\s\S]*^end\.\s*$/im },
    build: "fpc -O2 solution.pas",
    run: "./solution",
  },
];

export const recipeNamed = (name: string | undefined): Recipe =>
  RECIPES.find((each) => each.name === name) ?? CPP;

export function foreignLanguageOfFile(fileName: string): Recipe | undefined {
  return RECIPES.find(({ foreign }) => foreign && fileName.toLowerCase().endsWith(`.${foreign.extension}`));
}

/** The language of a program that the page cannot run. A choice of the user's or a file's name goes first. */
export function foreignLanguageOf(program: {
  code: string;
  language?: string;
  fileName?: string;
}): Recipe | undefined {
  if (program.language || program.fileName) return undefined;
  return RECIPES.find(({ foreign }) => foreign?.sign.test(program.code));
}

const afterBuild = ({ build }: Recipe, command: string): string => (build ? `${build}\n${command}` : command);

export function packCommand(problem: Problem, recipe: Recipe): string {
  return afterBuild(recipe, `${recipe.run} < ${packName(problem, "in")} > ${packName(problem, "out")}`);
}

/** Every value is a number or one of the core's own names, so nothing needs quoting. */
export function stressCommand(problem: Problem, recipe: Recipe, options: TestOptions & Settings): string {
  const { dialect, machines, seed, size, shape, runs, timeLimitSeconds, memoryMb, strict, keepGoing } =
    options;
  const values = { dialect, machines, seed, size, shape, runs, timeout: timeLimitSeconds, memory: memoryMb };
  const flags = [
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag} ${value}`)),
    ...(strict ? ["--strict"] : []),
    ...(keepGoing ? ["--keep-going"] : []),
  ];
  return afterBuild(recipe, ["topolane stress", problem, ...flags, "--", recipe.run].join(" "));
}
