// The module that scripts/vite/rehearsal.js makes.

declare module "virtual:rehearsed" {
  const calls: import("./rehearse.ts").Rehearsed[];
  export default calls;
}
