package io.querysmith.engine.blocks;

import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;

/** What an adapter does to the projections of a frozen model. It is given with each pass, so one base serves many. */
public interface Adaptation {
    Adaptation NONE = new Adaptation() {
        @Override
        public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
            return output;
        }

        @Override
        public boolean changes(Component component) {
            return false;
        }
    };

    /** Adds to what the base made of the input, and may do so in place. */
    Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output);

    default Tensor project(Scope scope, Projection projection, Tensor input) {
        return adapt(scope, projection, input, projection.unadapted(scope, input));
    }

    /** If not, what the component computed earlier still holds. */
    boolean changes(Component component);
}
