/** Batches on Apache Spark. It is built by the profile "spark", and is not in the plugin jar. */
package org.quatsig.spark;
