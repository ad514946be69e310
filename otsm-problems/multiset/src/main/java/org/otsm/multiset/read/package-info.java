/** Reading and matching: from users' tables and genotypes to one stream of samples, with the names of its variables. */
package org.otsm.multiset.read;
