"""What sentence-transformers and PyTorch make of encoders.

`make FOLDER MINILM` saves tiny random ones with MINILM's tokenizer, and prints their vectors and a training's results.
`embed FOLDER` prints one encoder's vectors. The texts come as further arguments.
"""

import json
import sys
from pathlib import Path

import torch
import transformers
from sentence_transformers import SentenceTransformer, models

SIZES = {"hidden_size": 32, "num_hidden_layers": 2, "num_attention_heads": 4, "intermediate_size": 48}
FAMILIES = {
    "bert-mean": (transformers.BertConfig(**SIZES), "mean"),
    "bert-max": (transformers.BertConfig(**SIZES, hidden_act="gelu_new"), "max"),
    "roberta-cls": (transformers.RobertaConfig(**SIZES, vocab_size=30522, pad_token_id=0), "cls"),
    "distilbert-mean": (transformers.DistilBertConfig(dim=32, n_layers=2, n_heads=4, hidden_dim=48), "mean"),
}
SCALE, RATE, STEPS = 20, 0.01, 3
# For each page its number of chunks, and for each text the pages that answer it.
CHUNKS = [1, 3, 2, 1]
EVIDENCE = [[0], [1, 2], [3], [2]]


def save(folder, tokenizer, config, pooling):
    config.initializer_range = 0.3
    transformers.AutoModel.from_config(config).save_pretrained(folder)
    tokenizer.save_pretrained(folder)
    modules = [models.Transformer(str(folder), max_seq_length=24), models.Pooling(32, pooling)]
    modules += [models.Normalize()] if pooling == "cls" else []
    model = SentenceTransformer(modules=modules, prompts={"query": "query: ", "passage": "passage: "}, device="cpu")
    model.save(str(folder), create_model_card=False)
    return model.eval()


def train(model, texts):
    pages = [torch.nn.functional.normalize(torch.randn(count, 32)) for count in CHUNKS]
    optimizer = torch.optim.AdamW(model.parameters(), RATE, weight_decay=0)
    losses, norms = [], []
    for _ in range(STEPS):
        questions = torch.nn.functional.normalize(model(model.tokenize(texts))["sentence_embedding"])
        chances = (SCALE * torch.stack([(questions @ page.T).amax(1) for page in pages], 1)).softmax(1)
        loss = -torch.stack([chances[row, own].sum().log() for row, own in enumerate(EVIDENCE)]).mean()
        optimizer.zero_grad()
        loss.backward()
        norms.append(torch.nn.utils.clip_grad_norm_(model.parameters(), 1).item())
        optimizer.step()
        losses.append(loss.item())
    return {"pages": [page.tolist() for page in pages], "evidence": EVIDENCE, "losses": losses, "norms": norms}


def make(root, minilm, *texts):
    torch.manual_seed(0)
    tokenizer = transformers.AutoTokenizer.from_pretrained(minilm, model_input_names=["input_ids", "attention_mask"])
    made = {name: save(Path(root, name), tokenizer, *family) for name, family in FAMILIES.items()}
    vectors = {name: model.encode(list(texts)).tolist() for name, model in made.items()}
    return {"vectors": vectors, "real": embed(minilm, *texts), "training": train(made["bert-mean"], list(texts))}


def embed(folder, *texts):
    """In one batch, so that all but the longest are padded."""
    return SentenceTransformer(folder, device="cpu").encode(list(texts)).tolist()


if __name__ == "__main__":
    print(json.dumps({"make": make, "embed": embed}[sys.argv[1]](*sys.argv[2:])))
