// Loaded with require, this file is out of Vitest's reach, and so is what it imports.
module.exports = (url) => import(url);
