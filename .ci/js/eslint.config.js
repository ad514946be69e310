// The linter's rules for the report page, whose scripts are joined into one and name what they share in comments.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [{
  languageOptions: { sourceType: "script", globals: globals.browser },
  rules: {
    ...js.configs.recommended.rules,
    eqeqeq: "error",
    "no-var": "error",
    "prefer-const": "error",
    "no-restricted-properties": ["error", { property: "innerHTML", message: "Users' text must stay text." }],
  },
}];
