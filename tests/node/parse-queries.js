// Reads a JSON list of PromQL queries, and prints for each whether it parses, and the metrics and labels it names.
import { json } from "node:stream/consumers";
import { parser } from "@prometheus-io/lezer-promql";

function descendants(node, type) {
  const found = [];
  node.cursor().iterate((each) => {
    if (each.name === type) {
      found.push(each.node);
    }
  });
  return found;
}

function parse(query) {
  const text = (node) => query.slice(node.from, node.to);
  const root = parser.parse(query).topNode;
  const groupedBy = (selector) => {
    const labels = [];
    for (let node = selector.parent; node; node = node.parent) {
      const modifier = node.getChild("AggregateModifier");
      labels.push(...(modifier ? descendants(modifier, "LabelName").map(text) : []));
    }
    return labels;
  };
  const selectors = descendants(root, "VectorSelector").map((selector) => ({
    metric: text(selector.getChild("Identifier")),
    labels: [...descendants(selector, "LabelName").map(text), ...groupedBy(selector)],
    values: Object.fromEntries(
      descendants(selector, "UnquotedLabelMatcher")
        .filter((matcher) => text(matcher.getChild("MatchOp")) === "=")
        .map((matcher) => [text(matcher.getChild("LabelName")), JSON.parse(text(matcher.getChild("StringLiteral")))]),
    ),
  }));
  return { text: query, valid: descendants(root, "⚠").length === 0, selectors };
}

console.log(JSON.stringify((await json(process.stdin)).map(parse)));
