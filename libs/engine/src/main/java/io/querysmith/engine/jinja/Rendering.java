package io.querysmith.engine.jinja;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.interpret.TemplateError;
import com.hubspot.jinjava.lib.fn.MacroFunction;
import com.hubspot.jinjava.lib.tag.ForTag;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.util.ForLoop;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a template. */
final class Rendering extends JinjavaInterpreter {
    private static final int MAX_SCOPES = 100;

    private final Budget budget;

    Rendering(Dialect dialect, Budget budget) {
        super(dialect, dialect.getGlobalContextCopy(), dialect.getGlobalConfig());
        this.budget = budget;
    }

    static Rendering current() {
        return (Rendering) getCurrent();
    }

    /** Jinjava wraps a failure once for each tag around it. */
    static JinjaException explain(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .filter(JinjaException.class::isInstance)
                .map(JinjaException.class::cast)
                .findFirst()
                .orElseGet(() -> new JinjaException(String.valueOf(failure.getMessage())));
    }

    Budget budget() {
        return budget;
    }

    Object variable(String name) {
        return Values.orUndefined(getContext().get(name));
    }

    Object evaluate(String expression) {
        return Values.orUndefined(resolveELExpression(expression, getLineNumber()));
    }

    Optional<Object> callMacro(String name, Arguments arguments) {
        MacroFunction macro = getContext().getGlobalMacro(name);
        if (macro == null) {
            return Optional.empty();
        }
        if (getScopeDepth() > MAX_SCOPES) {
            throw new JinjaException("it nests too deeply");
        }
        return Optional.of(macro.evaluate(arguments.forMacro(macro)));
    }

    /** Stops after a break or a continue, however deep in the nodes that is. */
    String renderBody(List<Node> nodes) {
        var text = new StringBuilder();
        for (Node node : nodes) {
            text.append(node.render(this));
            if (variable(ForTag.LOOP) instanceof ForLoop loop && loop.isContinued()) {
                break;
            }
        }
        return text.toString();
    }

    @Override
    public String getAsString(@Nullable Object value) {
        return budget.made(Printer.str(Values.orUndefined(value)));
    }

    /** Jinjava would note the error and go on, which gives a wrong prompt in place of none. */
    @Override
    public void addError(TemplateError error) {
        throw error.getException() == null ? new JinjaException(error.getMessage()) : explain(error.getException());
    }
}
