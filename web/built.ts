// What scripts/build-page.js knows and puts in, so that the page has it before any worker has loaded.

declare const BUILT: {
  readonly logics: readonly string[];
  readonly translations: readonly string[];
  /** A hash of the workers. It goes into their addresses, so that a browser may keep them. */
  readonly version: string;
};

export const { logics: LOGICS, translations: TRANSLATIONS, version: VERSION } = BUILT;
