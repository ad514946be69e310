package org.otsm.cryoem;

import java.util.Collections;
import java.util.List;
import org.otsm.api.linalg.Matrix;

/**
 * What is known of some images.
 *
 * @param rotations of each image
 * @param classes of each image, or empty texts
 */
record Truth(List<Matrix> rotations, List<String> classes) {
    /**
     * Returns those of some images that show the molecule. Where one class holds most of all images, the others are junk or other molecules,
     * whose angles mean nothing here.
     */
    List<Integer> genuine(List<Integer> images) {
        return classes.stream()
                .distinct()
                .filter(name -> 2 * Collections.frequency(classes, name) > classes.size())
                .findAny()
                .map(main ->
                        images.stream().filter(i -> classes.get(i).equals(main)).toList())
                .orElse(images);
    }
}
