import react from '@vitejs/plugin-react';
import contracts from 'contract.macro/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [contracts(), react()],
});
