/** An application that is shipped as one jar. */
@org.jspecify.annotations.NullMarked
package org.otsm.example.shaded;
