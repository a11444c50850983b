import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "**/.venv"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { "prefer-const": "error", "no-var": "error" } },
  { files: ["tests/**", "benches/**"], languageOptions: { globals: globals.node } },
];
