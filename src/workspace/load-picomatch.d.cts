import type picomatch from "picomatch/posix";

export function loadPicomatch(): typeof picomatch;
