package io.querysmith.trainer.openai;

/** The two kinds of completion, and what each calls its answers. */
enum Route {
    TEXT("prompt", "cmpl", "text_completion", "text_completion"),
    CHAT("messages", "chatcmpl", "chat.completion", "chat.completion.chunk");

    final String promptField;
    final String idPrefix;
    final String wholeObject;
    final String chunkObject;

    Route(String promptField, String idPrefix, String wholeObject, String chunkObject) {
        this.promptField = promptField;
        this.idPrefix = idPrefix;
        this.wholeObject = wholeObject;
        this.chunkObject = chunkObject;
    }
}
