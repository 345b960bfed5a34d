import withContracts from 'contract.macro/next';
import type { NextConfig } from 'next';

const nextConfig: NextConfig = {};

export default withContracts(nextConfig);
