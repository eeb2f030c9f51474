package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A weight in fp32 that training may change, under the name by which it is saved. */
public record Parameter(String name, Component component, Tensor tensor) {
    public static Map<String, Tensor> byName(List<Parameter> parameters) {
        return parameters.stream().collect(Collectors.toMap(Parameter::name, Parameter::tensor));
    }
}
