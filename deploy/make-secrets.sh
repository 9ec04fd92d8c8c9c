#!/bin/sh
# Makes the certificates and passwords of the Compose deployment, with the JDK's keytool.
# Usage: make-secrets.sh HOST [FOLDER], where HOST is the name or IPv4 address at which clinics reach Kafka.
# A second run renews the broker's and the administrator's certificates. It keeps the authority, so client files stay valid.
set -eu

host=${1:-}
case $host in
  '' | -* | *[!A-Za-z0-9.-]*)
    echo "Name the host at which clinics reach Kafka, for example: make-secrets.sh kafka.example.org" >&2
    exit 2 ;;
  *[!0-9.]*) name=dns:$host ;;
  *) name=ip:$host ;;
esac
folder=${2:-$(dirname -- "$0")/secrets}

# The folder keeps other users of the host out. Its files are mounted one by one, for containers with users of their own.
umask 022
mkdir -p "$folder"
chmod 700 "$folder"
cd "$folder"

random() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }
tool() {
  said=$("${JAVA_HOME:+$JAVA_HOME/bin/}keytool" -J-XX:TieredStopAtLevel=1 "$@" 2>&1) || { echo "$said" >&2; exit 1; }
}

if [ ! -f ca.p12 ]; then
  random >ca.password
  tool -genkeypair -keystore ca.p12 -storepass:file ca.password -alias ca -dname 'CN=Myostream CA' -keyalg EC \
    -validity 3650 -startdate -1d -ext bc:c -ext ku:c=keyCertSign
fi
tool -exportcert -keystore ca.p12 -storepass:file ca.password -alias ca -rfc -file ca.pem

# Writes NAME.p12, which holds no key but its own, and sets $PASSWORD to its password.
certify() {
  alias=$1
  shift
  PASSWORD=$(random)
  export PASSWORD
  cp ca.p12 signing.p12
  tool -genkeypair -keystore signing.p12 -storepass:file ca.password -signer ca -alias "$alias" -dname "CN=$alias" \
    -keyalg EC -validity 730 -startdate -1d "$@"
  rm -f "$alias.p12"
  tool -importkeystore -srckeystore signing.p12 -srcstorepass:file ca.password -srcalias "$alias" \
    -destkeystore "$alias.p12" -deststorepass:env PASSWORD -destkeypass:env PASSWORD
  rm signing.p12
}

certify kafka -ext "san=dns:kafka,$name"
printf 'host=%s\npassword=%s\n' "$host" "$PASSWORD" >kafka.properties

certify admin
cat >admin.properties <<END
bootstrap.servers=kafka:9091
security.protocol=SSL
ssl.truststore.type=PEM
ssl.truststore.location=/run/secrets/ca.pem
ssl.keystore.type=PKCS12
ssl.keystore.location=/run/secrets/admin.p12
ssl.keystore.password=$PASSWORD
END

[ -f dashboard.tokens ] || echo "admin $(random)" >dashboard.tokens
[ -f grafana.password ] || random >grafana.password
echo "The secrets are in $folder. The certificates of the broker and the administrator last two years."
