// Reads a JSON list of Kubernetes objects, and prints a JSON list of what their models object to.
import { json } from "node:stream/consumers";

const OPERATORS = {
  "kafka.strimzi.io": "@kubernetes-models/strimzi-kafka-operator",
  "postgresql.cnpg.io": "@kubernetes-models/cloudnative-pg",
  "keda.sh": "@kubernetes-models/keda",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

async function modelOf({ apiVersion, kind }) {
  const models = OPERATORS[apiVersion.split("/")[0]] ?? "kubernetes-models";
  return (await import(`${models}/${apiVersion}/${kind}`))[kind];
}

// The models let unknown keys pass. But a validator asks for every key that it knows, so the others are those that it
// never asked for. An object of which it asked nothing is free-form, as Kafka's `config` is.
function watch(value, path, visits) {
  if (value === null || typeof value !== "object") {
    return value;
  }
  const asked = new Set();
  visits.push({ path, value, asked });
  const children = new Map(Object.entries(value).map(([key, child]) => [key, watch(child, `${path}/${key}`, visits)]));
  return new Proxy(value, {
    get(target, key) {
      asked.add(key);
      return children.has(key) ? children.get(key) : target[key];
    },
  });
}

function unknownKeys(visits) {
  return visits
    .filter(({ value, asked }) => !Array.isArray(value) && asked.size > 0)
    .flatMap(({ path, value, asked }) =>
      Object.keys(value)
        .filter((key) => !asked.has(key))
        .map((key) => `${path}/${key} is not a known key`),
    );
}

async function problemsOf(object) {
  let model;
  try {
    model = await modelOf(object);
  } catch (error) {
    return [`has no model in ${object.apiVersion} (${error.code})`];
  }
  const visits = [];
  try {
    model.prototype.validate.call(watch(object, "", visits));
  } catch (error) {
    return [error.message];
  }
  return unknownKeys(visits);
}

const problems = [];
for (const object of await json(process.stdin)) {
  for (const problem of await problemsOf(object)) {
    problems.push(`${object.kind} ${object.metadata?.name}: ${problem}`);
  }
}
console.log(JSON.stringify(problems));
