// @ts-check
import js from "@eslint/js";
import globals from "globals";

/** The files of the first release, which are neither linted nor type-checked. The list never grows. */
const UNCHECKED = [
  "src/sismaula/web/static/js/api.js",
  "src/sismaula/web/static/js/attachments.js",
  "src/sismaula/web/static/js/capture.js",
  "src/sismaula/web/static/js/controls.js",
  "src/sismaula/web/static/js/dom.js",
  "src/sismaula/web/static/js/drafts.js",
  "src/sismaula/web/static/js/drawings.js",
  "src/sismaula/web/static/js/editor.js",
  "src/sismaula/web/static/js/export.js",
  "src/sismaula/web/static/js/hints.js",
  "src/sismaula/web/static/js/home.js",
  "src/sismaula/web/static/js/language.js",
  "src/sismaula/web/static/js/main.js",
  "src/sismaula/web/static/js/media.js",
  "src/sismaula/web/static/js/model.js",
  "src/sismaula/web/static/js/questions.js",
  "src/sismaula/web/static/js/records.js",
  "src/sismaula/web/static/js/review.js",
  "src/sismaula/web/static/js/session.js",
  "src/sismaula/web/static/js/storage.js",
  "src/sismaula/web/static/js/sync.js",
  "src/sismaula/web/static/office/files.js",
  "src/sismaula/web/static/office/list.js",
  "src/sismaula/web/static/office/main.js",
  "src/sismaula/web/static/office/parts.js",
  "src/sismaula/web/static/office/ranking.js",
  "src/sismaula/web/static/office/record.js",
  "src/sismaula/web/static/office/team.js",
  "src/sismaula/web/static/worker.js",
  "src/sismaula/writing/assets/atlas/clusters.js",
  "src/sismaula/writing/assets/atlas/detail.js",
  "src/sismaula/writing/assets/atlas/filters.js",
  "src/sismaula/writing/assets/atlas/list.js",
  "src/sismaula/writing/assets/atlas/main.js",
  "src/sismaula/writing/assets/atlas/map.js",
  "src/sismaula/writing/assets/atlas/page.js",
];

/** @type {import("eslint").Rule.RuleModule} */
const typeChecked = {
  create: (context) => ({
    Program(node) {
      if (!context.sourceCode.text.startsWith("// @ts-check\n")) {
        context.report({ node, message: "Start the file with // @ts-check, so that its JSDoc is checked." });
      }
    },
  }),
};

export default [
  { ignores: [...UNCHECKED, "**/vendor/", "tests/**/files/", ".venv*/", "build/", "dist/", "out/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
    plugins: { sismaula: { rules: { "type-checked": typeChecked } } },
    rules: { "sismaula/type-checked": "error", eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" },
  },
];
