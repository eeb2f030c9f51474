package io.querysmith.engine.jinja;

import java.util.function.Function;
import jinjava.de.odysseus.el.tree.Bindings;
import jinjava.de.odysseus.el.tree.Node;
import jinjava.de.odysseus.el.tree.impl.ast.AstNode;
import jinjava.de.odysseus.el.tree.impl.ast.AstRightValue;
import jinjava.javax.el.ELContext;

/** A node of an expression whose value a function gives. Each evaluation costs a step. */
final class Computed extends AstRightValue {
    private final Function<Evaluator, Object> value;

    /** Gives the values of other nodes. */
    record Evaluator(Bindings bindings, ELContext context) {
        Object of(AstNode node) {
            return Values.orUndefined(node.eval(bindings, context));
        }
    }

    private Computed(Function<Evaluator, Object> value) {
        this.value = value;
    }

    /** For a value that exists already. */
    static AstNode found(Function<Evaluator, Object> value) {
        return new Computed(value);
    }

    /** For a new value, whose size is charged too. */
    static AstNode made(Function<Evaluator, Object> value) {
        return new Computed(evaluator -> Rendering.current().budget().made(value.apply(evaluator)));
    }

    @Override
    public Object eval(Bindings bindings, ELContext context) {
        Rendering.current().budget().step();
        return value.apply(new Evaluator(bindings, context));
    }

    @Override
    public void appendStructure(StringBuilder structure, Bindings bindings) {
        structure.append("computed");
    }

    @Override
    public int getCardinality() {
        return 0;
    }

    @Override
    public Node getChild(int index) {
        throw new IndexOutOfBoundsException(index);
    }
}
