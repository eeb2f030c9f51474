package io.querysmith.engine.lora;

/** The size of an adapter: each projection gains {@code alpha / rank} times a product of two matrices of that rank. */
public record LoraConfig(int rank, double alpha) {

    public LoraConfig {
        if (rank < 1 || !(alpha > 0)) {
            throw new IllegalArgumentException(
                    "LoRA needs a positive rank and alpha, not %d and %s".formatted(rank, alpha));
        }
    }

    double scale() {
        return alpha / rank;
    }
}
