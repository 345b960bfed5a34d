import contracts from 'contract.macro/babel';

// Compiles the examples: see examples/start.ts.
export default {
  presets: ['@babel/preset-typescript'],
  plugins: [contracts],
};
