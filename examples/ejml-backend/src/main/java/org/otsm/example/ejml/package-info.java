/** A backend on EJML. */
@org.jspecify.annotations.NullMarked
package org.otsm.example.ejml;
