// The script of the sandboxed frame. It starts the worker that runs the program, and hands it the page's port.

addEventListener("message", ({ source, data, ports }) => {
  if (source !== parent) return;
  const worker = new Worker(URL.createObjectURL(new Blob(data.script, { type: "text/javascript" })));
  worker.onerror = (event) => {
    event.preventDefault();
    parent.postMessage(
      { scriptError: { message: event.message, line: event.lineno, column: event.colno } },
      "*",
    );
  };
  worker.postMessage(undefined, ports);
});
