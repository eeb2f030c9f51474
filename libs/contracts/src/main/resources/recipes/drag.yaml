# DRAG's pipeline with its settings, for a model that can already call tools.
extends: quick
policy: tools
search: strict
agent: {max_turns: 5, max_tokens: 4096}
collect: {samples: 4, temperature: 0.7, top_p: 0.95}
training:
  batch_size: 4
  accumulation_steps: 4
  learning_rate: 0.0002
  schedule: cosine
  warmup_steps: 0
  warmup_ratio: 0.03
  lora_dropout: 0.05
hybrid: {budget: null}
