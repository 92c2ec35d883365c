// The little of WebAssembly's API that the engine uses. TypeScript declares it only along with the DOM.
declare namespace WebAssembly {
  const Module: new (binary: Uint8Array) => object;
  const Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  const Instance: new (module: object, imports: object) => { exports: unknown };
}
