package io.querysmith.engine.jinja;

import com.hubspot.jinjava.el.ext.AdditionOperator;
import com.hubspot.jinjava.el.ext.AstDict;
import com.hubspot.jinjava.el.ext.CollectionMembershipOperator;
import com.hubspot.jinjava.el.ext.CollectionNonMembershipOperator;
import com.hubspot.jinjava.el.ext.ExtendedParser;
import com.hubspot.jinjava.el.ext.NamedParameter;
import com.hubspot.jinjava.el.ext.StringConcatOperator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import jinjava.de.odysseus.el.tree.Bindings;
import jinjava.de.odysseus.el.tree.impl.Builder;
import jinjava.de.odysseus.el.tree.impl.Scanner.ScanException;
import jinjava.de.odysseus.el.tree.impl.Scanner.Symbol;
import jinjava.de.odysseus.el.tree.impl.ast.AstBinary;
import jinjava.de.odysseus.el.tree.impl.ast.AstNode;
import jinjava.de.odysseus.el.tree.impl.ast.AstParameters;
import jinjava.de.odysseus.el.tree.impl.ast.AstUnary;
import jinjava.javax.el.ELContext;
import org.jspecify.annotations.Nullable;

/**
 * Jinjava's expressions, with what chat templates need of Python's: slices with a step, a {@code not} that binds
 * loosely, and operators that never convert types. Names, attributes and calls go to our own lists, not to reflection.
 */
final class Grammar extends ExtendedParser {
    private static final Set<Symbol> STARTS_AN_ARGUMENT =
            Set.of(Symbol.STRING, Symbol.INTEGER, Symbol.TRUE, Symbol.FALSE, Symbol.LBRACK);
    private static final AstNode NONE = Computed.found(_ -> Values.Absent.NONE);
    private static final Map<AstBinary.Operator, BinaryOperator<Object>> OPERATORS = Map.ofEntries(
            Map.entry(AstBinary.EQ, Operators::equal),
            Map.entry(AstBinary.NE, (left, right) -> !Operators.equal(left, right)),
            Map.entry(AdditionOperator.OP, Operators::add),
            Map.entry(AstBinary.MUL, Operators::multiply),
            Map.entry(AstBinary.MOD, Operators::modulo));

    Grammar(Builder builder, String expression) {
        super(builder, expression);
        putExtensionHandler(
                StringConcatOperator.TOKEN,
                infix(ExtensionPoint.ADD, (left, right) -> Printer.str(left) + Printer.str(right)));
        putExtensionHandler(CollectionMembershipOperator.TOKEN, infix(ExtensionPoint.CMP, Operators::isIn));
        putExtensionHandler(
                CollectionNonMembershipOperator.TOKEN,
                infix(ExtensionPoint.CMP, (item, whole) -> !Operators.isIn(item, whole)));
    }

    private static ExtensionHandler infix(ExtensionPoint precedence, BinaryOperator<Object> operator) {
        return new ExtensionHandler(precedence) {
            @Override
            public AstNode createAstNode(AstNode... operands) {
                return Computed.made(value -> operator.apply(value.of(operands[0]), value.of(operands[1])));
            }
        };
    }

    @Override
    protected AstBinary createAstBinary(AstNode left, AstNode right, AstBinary.Operator operator) {
        BinaryOperator<Object> own = OPERATORS.get(operator);
        if (own == null && !operator.equals(AstBinary.AND)) {
            return super.createAstBinary(left, right, operator);
        }
        AstNode result = own != null
                ? Computed.made(value -> own.apply(value.of(left), value.of(right)))
                : Computed.found(value -> {
                    Object first = value.of(left);
                    return Values.isTrue(first) ? value.of(right) : first;
                });
        return new AstBinary(left, right, (bindings, context, _, _) -> result.eval(bindings, context));
    }

    @Override
    protected @Nullable AstNode eq(boolean required) throws ScanException, ParseException {
        return skip("not") ? createAstUnary(eq(true), AstUnary.NOT) : super.eq(required);
    }

    @Override
    protected @Nullable AstNode filter(boolean required) throws ScanException, ParseException {
        AstNode node = unary(required);
        while (node != null && (at("|") || at("is"))) {
            node = consumeToken().getImage().equals("|") ? filtered(node) : tested(node);
        }
        return node;
    }

    private AstNode filtered(AstNode subject) throws ScanException, ParseException {
        String name = consumeToken().getImage();
        AstParameters arguments = at("(") ? params() : new AstParameters(List.of());
        return Computed.made(value -> Filters.apply(name, value.of(subject), Arguments.of(value, arguments)));
    }

    private AstNode tested(AstNode subject) throws ScanException, ParseException {
        boolean negated = skip("not");
        String name = consumeToken().getImage();
        AstParameters arguments = at("(")
                ? params()
                : new AstParameters(STARTS_AN_ARGUMENT.contains(getToken().getSymbol()) ? List.of(value()) : List.of());
        return Computed.found(
                value -> negated != Predicates.holds(name, value.of(subject), Arguments.of(value, arguments)));
    }

    @Override
    protected @Nullable AstNode value() throws ScanException, ParseException {
        AstNode node = primary();
        while (node != null && (at(".") || at("["))) {
            node = consumeToken().getSymbol() == Symbol.DOT ? member(node) : subscript(node);
        }
        return node;
    }

    private @Nullable AstNode primary() throws ScanException, ParseException {
        if (getToken().getSymbol() == Symbol.IDENTIFIER) {
            return named(consumeToken().getImage());
        }
        if (getToken().getSymbol() == Symbol.STRING) {
            var adjacent = new StringBuilder();
            while (getToken().getSymbol() == Symbol.STRING) {
                adjacent.append(consumeToken().getImage());
            }
            String text = adjacent.toString();
            return Computed.found(_ -> text);
        }
        boolean bracketed = at("(");
        AstNode node = bracketed ? nonliteral() : literal();
        return node == null ? null : Computed.made(value -> value.of(node));
    }

    private AstNode named(String name) throws ScanException, ParseException {
        if (at("(")) {
            AstParameters arguments = params();
            return Computed.made(value -> Functions.call(name, Arguments.of(value, arguments)));
        }
        return switch (name) {
            case "none", "None" -> NONE;
            // Templates ask whether it is defined before they call it.
            case "strftime_now" -> Computed.found(_ -> name);
            default -> Computed.found(_ -> Rendering.current().variable(name));
        };
    }

    private AstNode member(AstNode owner) throws ScanException, ParseException {
        String name = consumeToken().getImage();
        if (at("(")) {
            AstParameters arguments = params();
            return Computed.made(value -> Methods.call(value.of(owner), name, Arguments.of(value, arguments)));
        }
        return Computed.found(value -> Values.item(value.of(owner), name));
    }

    private AstNode subscript(AstNode owner) throws ScanException, ParseException {
        AstNode first = bound();
        if (skip("]")) {
            return Computed.found(value -> Values.item(value.of(owner), value.of(first)));
        }
        consumeToken(Symbol.COLON);
        AstNode stop = bound();
        AstNode step = skip(":") ? bound() : NONE;
        consumeToken(Symbol.RBRACK);
        return Computed.made(
                value -> Operators.slice(value.of(owner), value.of(first), value.of(stop), value.of(step)));
    }

    private AstNode bound() throws ScanException, ParseException {
        return at(":") || at("]") ? NONE : expr(true);
    }

    @Override
    protected AstDict createAstDict(Map<AstNode, AstNode> entries) {
        return new AstDict(entries) {
            @Override
            public Object eval(Bindings bindings, ELContext context) {
                var value = new Computed.Evaluator(bindings, context);
                Map<String, Object> map = new LinkedHashMap<>();
                entries.forEach((key, entry) -> map.put(Printer.str(value.of(key)), value.of(entry)));
                return map;
            }
        };
    }

    /** A named argument takes a whole expression, and a comma may come last. */
    @Override
    protected AstParameters params(Symbol open, Symbol close) throws ScanException, ParseException {
        consumeToken(open);
        List<AstNode> arguments = new ArrayList<>();
        while (getToken().getSymbol() != close) {
            boolean named = lookahead(0).getSymbol() == Symbol.EXTENSION
                    && lookahead(0).getImage().equals("=");
            arguments.add(named && getToken().getSymbol() == Symbol.IDENTIFIER ? namedArgument() : expr(true));
            if (!skip(",")) {
                break;
            }
        }
        consumeToken(close);
        return new AstParameters(arguments);
    }

    private AstNode namedArgument() throws ScanException, ParseException {
        String name = consumeToken().getImage();
        consumeToken();
        AstNode argument = expr(true);
        return Computed.found(value -> new NamedParameter(name, value.of(argument)));
    }

    private boolean at(String image) {
        return getToken().getSymbol() != Symbol.STRING
                && image.equals(getToken().getImage());
    }

    private boolean skip(String image) throws ScanException, ParseException {
        boolean found = at(image);
        if (found) {
            consumeToken();
        }
        return found;
    }
}
