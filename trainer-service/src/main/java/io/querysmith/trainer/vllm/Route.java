package io.querysmith.trainer.vllm;

/** The two ways to ask for a completion. */
enum Route {
    TEXT("completions"),
    CHAT("chat/completions");

    private final String path;

    Route(String path) {
        this.path = path;
    }

    String path() {
        return path;
    }
}
