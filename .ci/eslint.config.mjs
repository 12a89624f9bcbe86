// The browser's names that the scripts use. Any other is a slip.
const names = `AbortController addEventListener clearTimeout console CSSStyleSheet document DOMParser Event fetch
  FormData history innerHeight IntersectionObserver localStorage location MutationObserver navigator Node
  NodeFilter performance scrollTo scrollY self sessionStorage setTimeout TextEncoder top URL URLSearchParams window`;
const faults = `eqeqeq no-const-assign no-dupe-keys no-eval no-implied-eval no-invalid-regexp no-redeclare no-self-assign
  no-undef no-unreachable no-unsafe-optional-chaining no-unused-vars no-var prefer-const`;
const each = (list, value) => Object.fromEntries(list.split(/\s+/).map((name) => [name, value]));

export default [
  {
    files: ["**/*.js"],
    languageOptions: { ecmaVersion: 2023, sourceType: "module", globals: each(names, "readonly") },
    rules: each(faults, "error"),
  },
];
