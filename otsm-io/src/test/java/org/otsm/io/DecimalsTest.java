package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void everyCoveredNumberIsSpeltAsJacksonSpellsIt() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream scattered = DoubleStream.generate(() -> Math.pow(10, random.nextDouble(-3, 7)))
                .limit(200_000);
        DoubleStream round = DoubleStream.generate(() -> random.nextInt(1, 1_000_000) / Math.pow(10, random.nextInt(9)))
                .limit(50_000);
        DoubleStream dyadic = DoubleStream.generate(() ->
                        Math.scalb((double) random.nextInt(1, 1 << random.nextInt(1, 31)), -random.nextInt(40)))
                .limit(50_000);
        DoubleStream edges = IntStream.range(-10, 24)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(Math.scalb(1.0, k), Double.parseDouble("1e" + k)));
        byte[] bytes = new byte[3 + Decimals.LONGEST];

        assertThat(Stream.of(scattered, round, dyadic, edges)
                        .flatMapToDouble(numbers -> numbers)
                        .flatMap(x -> DoubleStream.of(x, -Math.nextUp(x), Math.nextDown(x)))
                        .filter(Decimals::covers)
                        .filter(x -> !new String(bytes, 3, Decimals.write(x, bytes, 3) - 3, UTF_8)
                                .equals(NumberOutput.toString(x, true)))
                        .limit(5))
                .isEmpty();
    }
}
