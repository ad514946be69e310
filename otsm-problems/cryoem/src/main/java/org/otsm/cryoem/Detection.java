package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.linalg.Backend;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;

/**
 * Finds each pair's common line as the two rays of the images' Fourier transforms that correlate best. The images should
 * be class averages, or corrected for the CTF. Immutable: each setting returns a changed copy.
 */
public final class Detection implements Problem<CommonLines> {
    private static final int SMALLEST = 8;

    private final Images images;
    private final int rays;
    private final int maxShift;
    private final double maskRadius;

    private Detection(Images images, int rays, int maxShift, double maskRadius) {
        this.images = images;
        this.rays = rays;
        this.maxShift = maxShift;
        this.maskRadius = maskRadius;
    }

    /** Returns the detection on 360 rays, with no search for shifts, within a mask of radius ⌊0.45 L⌋. */
    public static Detection of(Images images) {
        if (images.size() < SMALLEST) {
            throw new InputException(
                    "the images are " + images.size() + " pixels wide, but at least " + SMALLEST + " are needed");
        }
        return new Detection(images, 360, 0, Math.floor(0.45 * images.size()));
    }

    /** Sets the number of rays in a full circle, which must be even. */
    public Detection rays(int count) {
        if (count % 2 != 0) {
            throw new InputException("detection needs an even number of rays, but --rays is " + count);
        }
        return new Detection(images, count, maxShift, maskRadius);
    }

    /** Also tries shifts along the line, of up to this many whole pixels, from which {@link Orientations} estimates origins. A needless search finds fewer true lines. */
    public Detection maxShift(int pixels) {
        if (pixels < 0 || pixels > images.size() / 2) {
            throw new InputException(
                    "the largest shift must lie between 0 and " + images.size() / 2 + " pixels, but is " + pixels);
        }
        return new Detection(images, rays, pixels, maskRadius);
    }

    /** Sets the radius in pixels of the soft mask. The tighter it fits the particle, the less noise it lets in. */
    public Detection maskRadius(double pixels) {
        if (!(pixels >= 1 && pixels <= images.size())) {
            throw new InputException(
                    "the mask's radius must lie between 1 and " + images.size() + " pixels, but is " + pixels);
        }
        return new Detection(images, rays, maxShift, pixels);
    }

    /**
     * Refuses at once what {@link #solve} would refuse for memory. The heap that it names is enough for the fit as well.
     *
     * @since 0.2.0
     */
    public void requireMemory(Context context) {
        CommonLines.requireRays(rays);
        double count = images.count();
        double size = images.size();
        // A thread holds an image and its masked pixels, then the rays' profiles; and later each shift's spectrum.
        double ofThread = 84 * size * size
                + 48 * rays * (maskRadius + size)
                + 8.0 * (2 * maxShift + 1) * rays * size
                + 4.0 * Correlator.GROUP * rays * rays;
        double bytes =
                8 * count * rays * size + 96 * (maskRadius + 4) * size + ofThread * Math.min(count, context.threads());
        InputException.requireMemory(
                "detecting the common lines of " + images.count() + " images of " + images.size() + " x "
                        + images.size(),
                bytes + 2 * count * count,
                () -> bytes + 16 * count * count);
    }

    @Override
    public CommonLines solve(Session session) {
        requireMemory(session);
        int count = images.count();
        int[][] pairs = CommonLines.allocate(count, rays);
        Optional<LineShifts> shifts = maxShift > 0 ? Optional.of(new LineShifts(images)) : Optional.empty();
        PolarTransform transform = new PolarTransform(images.size(), rays / 2, maskRadius);
        AtomicReferenceArray<Spectrum> spectra = new AtomicReferenceArray<>(count);
        AtomicLong done = new AtomicLong();
        session.parallel(count, i -> {
            session.step("transforming images", done.getAndIncrement(), count);
            spectra.set(i, transform.of(images.pixels(i), images.centre(i, 0), images.centre(i, 1), images.scale(i)));
        });

        List<Spectrum> groups = IntStream.iterate(0, first -> first < count, first -> first + Correlator.GROUP)
                .mapToObj(first -> Spectrum.stacked(IntStream.range(first, first + Correlator.GROUP)
                        .mapToObj(j -> spectra.get(Math.min(j, count - 1)))
                        .toList()))
                .toList();

        // The threads work on small products of their own, which a library with one pool of threads would only queue.
        Backend backend = session.backend(0);
        done.set(0);
        session.parallel(count - 1, i -> {
            Correlator correlator = new Correlator(
                    IntStream.rangeClosed(-maxShift, maxShift)
                            .mapToObj(pixels -> transform.shifted(spectra.get(i), pixels))
                            .toList(),
                    backend);
            for (int group = (i + 1) / Correlator.GROUP; group < groups.size(); group++) {
                int[] tried = new int[Correlator.GROUP];
                int[] found = correlator.bestPairs(groups.get(group), tried);
                for (int j = Math.max(i + 1, group * Correlator.GROUP);
                        j < Math.min(count, (group + 1) * Correlator.GROUP);
                        j++) {
                    pairs[i][j - i - 1] = found[j % Correlator.GROUP];
                    if (shifts.isPresent()) {
                        shifts.get().pairs[i][j - i - 1] = (short) (tried[j % Correlator.GROUP] - maxShift);
                    }
                    session.step("detecting common lines", done.incrementAndGet(), (long) count * (count - 1) / 2);
                }
            }
        });
        return new CommonLines(rays, pairs, shifts);
    }
}
