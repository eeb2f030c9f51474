# Tries each way of learning in turn, and keeps what helps on the dev split.
extends: quick
budget: 23m
terms: {known_words: true}
weights:
  enrichment: [0, 0.25, 1, 2]
  merged: [false, true]
  pairs: [0, 0.25, 0.5, 1]
  reliability: [0.5]
  k1: [2]
  b: [0.9]
vote:
  samples: 8
  temperature: 1
  weights: [0.1, 0.25, 0.5, 1, 2]
  folds: 4
stages:
  sft: {type: sft}
  synthetic: {type: sft, questions: 512, synthetic_share: 0.5, epochs: 1, learning_rate: 0.0002}
  rounds:
    {type: sft, rounds: 2, questions: 256, samples: 4, must_beat_question: true, epochs: 1, learning_rate: 0.0002}
  rl: {type: rl, patience: 4}
  dpo: {type: dpo, rounds: 2, questions: 256}
hybrid: {epochs: 3, budget: null}
gate: {confidence: 0.975}
report: {ceiling_samples: 8, latency_questions: 9}
