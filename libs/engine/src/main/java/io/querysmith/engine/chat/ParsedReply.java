package io.querysmith.engine.chat;

import java.util.ArrayList;
import java.util.List;

/** A whole reply. {@code reasoning} is empty if it has none. */
public record ParsedReply(String reasoning, String content, List<Piece.Call> calls) {
    public static ParsedReply of(List<Piece> pieces) {
        var reasoning = new StringBuilder();
        var content = new StringBuilder();
        List<Piece.Call> calls = new ArrayList<>();
        for (Piece piece : pieces) {
            switch (piece) {
                case Piece.Reasoning(String text) -> reasoning.append(text);
                case Piece.Content(String text) -> content.append(text);
                case Piece.Call call -> calls.add(call);
            }
        }
        return new ParsedReply(reasoning.toString(), content.toString(), List.copyOf(calls));
    }
}
