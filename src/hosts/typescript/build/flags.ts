// What a build must know of the flags that it hands to tsc.

/** With these tsc compiles nothing. */
const COMPILES_NOTHING = /^--?(?:\?|all|clean|dry|init|listFilesOnly|showConfig)$/i;
/** Only `tsc --build` has these, and TypeScript's API refuses them. None of them changes the output. */
const SWITCH_OF_BUILD_MODE = /^--?(?:clean|dry|f|force|verbose|stopBuildOnErrors)$/i;
const SETTING_OF_BUILD_MODE = /^--?builders$/i;
const HIDES_ROUNDS = /^--?(?:locale|q|quiet)$/i;

export function compilesNothing(flags: string[]): boolean {
  return flags.some((flag, index) => COMPILES_NOTHING.test(flag) && flags[index + 1] !== 'false');
}

/** Leaves out the flags of `tsc --build`, with their values. */
export function withoutBuildMode(flags: string[]): string[] {
  return flags.filter((arg, index) => {
    const before = flags[index - 1] ?? '';
    if (SWITCH_OF_BUILD_MODE.test(arg) || SETTING_OF_BUILD_MODE.test(arg)) return false;
    if (SETTING_OF_BUILD_MODE.test(before)) return false;
    return !(SWITCH_OF_BUILD_MODE.test(before) && (arg === 'true' || arg === 'false'));
  });
}

/** A flag that changes or hides the messages by which the rounds of a watch are told. */
export function flagThatHidesRounds(flags: string[]): string | undefined {
  return flags.find((flag) => HIDES_ROUNDS.test(flag));
}
