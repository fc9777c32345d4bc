// The toolchain files of this build of the site, from scripts/vite/toolchains.js. Empty if it has none.

declare module "virtual:toolchains" {
  export type Manifest = Partial<Record<string, { path: string; bytes: number }>>;
  /** A string is the address of the manifest, which appears once `npm start` has prepared the files. */
  const manifest: Manifest | string;
  export default manifest;
}
