// People keep links. Never change this one: a new format gets a new version, and a link of its own here.
export const VERSION_1 = {
  hash: '#v1.eJw9T0FqxDAM_IoQlCQQtmX35pC99dwP5OL1yluDLQXZCZTgp_XSlxW3tKcZhpmR5sAsmzpCgyGtogUOcMJFrStQwask6P6EU7JOpZsWXthv7EoQhncbfc8GeEs30gGOheG_oj9gVTLQDzBfgeEJzjDPM7xAHaZmVCqbMjA8w3lauC7shLNEOkV59N3XJ4iHC4Tcjb-XLkML4ojEe1DhRFzQ4Kpy334ewhFlbSSjOTDJnRqu2ibKLZPuhCNGkbUJ3mMdMfBuNVgub_zKRT_QeBszjZgoZ_ugjAZ3GzfKWOs3VY1nxA',
  work: {
    source:
      "import { contract } from 'contract.macro';\n\nfunction half(n: number) {\n  contract({ pre: () => n % 2 === 0 });\n  return n / 2;\n}\nconsole.log('½ of 3 is', half(3));\n",
    environment: 'production',
    options: { mode: { pre: 'observe', loop: 'off' }, invariantOnEntry: false, messages: 'values' },
  },
};
