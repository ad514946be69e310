/**
 * Makes images alike: each {@link org.otsm.cryoem.prepare.Exposure} is corrected, cropped and centred into
 * {@link org.otsm.cryoem.prepare.Prepared}, whose {@link org.otsm.cryoem.prepare.Signal} says how far each frequency can be believed.
 */
package org.otsm.cryoem.prepare;
