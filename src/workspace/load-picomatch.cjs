// Loading the projects is synchronous, so it cannot use import(). The bundler turns this call into one that runs
// the library's code when the first pattern is met, and a run without patterns does not pay for it.
exports.loadPicomatch = () => require("picomatch/posix");
