type ProgressListener = (fraction: number) => void;

let listener: ProgressListener | undefined;

/** Tells whoever is watching that this fraction of the current long loop is done. Cheap when nobody is. */
export function reportProgress(fraction: number): void {
  listener?.(fraction);
}

/** Runs `work`, passing its progress reports to `watcher`; `undefined` silences the loops inside another loop. */
export function watchProgress<T>(watcher: ProgressListener | undefined, work: () => T): T {
  const outer = listener;
  listener = watcher;
  try {
    return work();
  } finally {
    listener = outer;
  }
}
