package io.querysmith.engine.jinja;

import com.hubspot.jinjava.el.ext.NamedParameter;
import com.hubspot.jinjava.lib.fn.MacroFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jinjava.de.odysseus.el.tree.impl.ast.AstParameters;

/** The arguments of a call. */
record Arguments(List<Object> positional, Map<String, Object> named) {
    static Arguments of(Computed.Evaluator evaluator, AstParameters nodes) {
        var arguments = new Arguments(new ArrayList<>(), new LinkedHashMap<>());
        for (int index = 0; index < nodes.getCardinality(); index++) {
            Object value = evaluator.of(nodes.getChild(index));
            if (value instanceof NamedParameter argument) {
                arguments.named.put(argument.getName(), argument.getValue());
            } else {
                arguments.positional.add(value);
            }
        }
        return arguments;
    }

    /** None if it is not given. */
    Object get(int position, String name) {
        return get(position, name, Values.Absent.NONE);
    }

    Object get(int position, String name, Object otherwise) {
        return position < positional.size() ? positional.get(position) : named.getOrDefault(name, otherwise);
    }

    String text(int position) {
        return Values.text(get(position, ""));
    }

    Arguments after(int count) {
        return new Arguments(positional.stream().skip(count).toList(), named);
    }

    /** A parameter that is left out is undefined. As null, it would show the caller's variable of that name. */
    Object[] forMacro(MacroFunction macro) {
        List<String> names = macro.getArguments();
        Object[] values = new Object[names.size()];
        for (int index = 0; index < values.length; index++) {
            String name = names.get(index);
            values[index] =
                    get(index, name, Values.orUndefined(macro.getDefaults().get(name)));
        }
        return values;
    }
}
