# One round of supervised training on hindsight's words. It suits a small model on a CPU.
policy: terms
search: ranked
terms: {known_words: false}
agent: {max_turns: 3, top_k: 3, max_tokens: 64, timeout_seconds: 300, context_tokens: 65536}
collect: {samples: 0, temperature: 1, top_p: 1}
training:
  epochs: 3
  batch_size: 16
  accumulation_steps: 1
  learning_rate: 0.001
  schedule: linear
  warmup_steps: 20
  warmup_ratio: 0
  weight_decay: 0.01
  max_gradient_norm: 1
  lora_rank: 16
  lora_alpha: 32
  lora_dropout: 0
  tuning:
    language: {trained: true}
    projector: {trained: false}
    tower: {trained: false}
stages:
  sft: {type: sft}
reward: {rank: 1, answer: 0.5, citation: 0.25, format: 0.1, length: 0}
synthetic: {per_page: 2}
report: {ceiling_samples: 0, ceiling_questions: 200, latency_questions: 0}
hybrid:
  encoder: sentence-transformers/all-MiniLM-L6-v2
  hosted: false
  epochs: 1
  batch_size: 32
  learning_rate: 0.00015
  scale: 20
  all_pages_up_to: 10000
  words: {enrichment: [0, 1], merged: [true], pairs: [0.25], reliability: [0.5], k1: [2], b: [0.9]}
  vector_weights: [0, 0.25, 0.5, 1, 2, 4, 8]
  writer_weights: [0.1, 0.25, 0.5, 1]
  budget: 8m
