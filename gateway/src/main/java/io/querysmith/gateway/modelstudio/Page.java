package io.querysmith.gateway.modelstudio;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;

/** One page of a list, whose items go by the list's own {@code name}, such as {@code jobs}. */
public record Page<T>(
        int pageNo,
        int pageSize,
        long total,
        @JsonIgnore String name,
        @JsonIgnore List<T> items) {

    @JsonAnyGetter
    Map<String, List<T>> namedItems() {
        return Map.of(name, items);
    }
}
