package io.querysmith.kit;

import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Says on every metric whose it is, however it is scraped. */
final class MeterLabels {
    private MeterLabels() {}

    @Produces
    @Singleton
    static MeterFilter application(ThisService service) {
        return MeterFilter.commonTags(Tags.of("application", service.name()));
    }
}
