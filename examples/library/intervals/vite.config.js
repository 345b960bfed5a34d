import contracts from 'contract.macro/vite';

export default {
  plugins: [contracts({ when: "process.env.NODE_ENV !== 'production'" })],
  build: {
    lib: { entry: 'src/index.js', formats: ['es'], fileName: 'index' },
    minify: false,
  },
};
