// What a test file's worker tells the reporter.

export const META_KEY = 'contractCounts';

/** Each clause of the modules that the test file loaded, described as for a failure, and how often it ran. */
export type FileCounts = { site: string; runs: number }[];
