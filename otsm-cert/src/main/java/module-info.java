/** The certificates {@code auto}, {@code wzl}, {@code sdp}, {@code exact}, {@code liu} and {@code ten-berge}. It exports nothing. */
@org.jspecify.annotations.NullMarked
module org.otsm.cert {
    requires org.otsm.api;

    provides org.otsm.api.spi.Certificate with
            org.otsm.cert.AutoCertificate,
            org.otsm.cert.WzlCertificate,
            org.otsm.cert.SdpCertificate,
            org.otsm.cert.ExactCertificate,
            org.otsm.cert.LiuCertificate,
            org.otsm.cert.TenBergeCertificate;
}
