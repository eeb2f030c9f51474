# What a recipe's stage leaves out, by its type.
sft:
  rounds: 1
  patience: 1
  synthetic_share: 0
  must_beat_question: false
dpo:
  rounds: 1
  patience: 1
  samples: 4
  epochs: 1
  learning_rate: 0.00005
  beta: 0.1
rl:
  steps: 200
  check_every: 20
  patience: 2
  groups: 8
  questions: 24
  samples: 8
  temperature: 1
  learning_rate: 0.0002
  updates: 1
  clip: 0.2
  kl: 0
  sft: 0
