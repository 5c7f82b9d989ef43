#!/usr/bin/env bash
# IPv4 subnet arithmetic with Bash builtins only. JSON in, JSON out.
set -u
LC_ALL=C

SPACE=$'^[ \t\r\n]+'
STRING=$'^"(([^"\\\x01-\x1f]|\\\\["\\/bfnrt]|\\\\u[0-9a-fA-F]{4})*)"'
LITERAL='^(true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)'
ESCAPE='^([^\\]*)\\(u....|.)(.*)$'
NUMBER='(0|[1-9][0-9]{0,2})'
BLOCK="^$NUMBER\\.$NUMBER\\.$NUMBER\\.$NUMBER(/$NUMBER)?\$"

cidr='' contains='' asked=false

# Messages are fixed text, so they need no JSON escaping.
fail() {
  printf '{"error":"%s"}\n' "$1"
  exit 1
}

not_json() {
  fail 'The input must be one JSON object.'
}

skip_space() {
  if [[ $rest =~ $SPACE ]]; then rest=${rest:${#BASH_REMATCH[0]}}; fi
}

take() {
  skip_space
  [[ ${rest:0:1} == "$1" ]] && rest=${rest:1}
}

# Sets text. Keys and addresses are printable ASCII, so any other escaped character becomes a question mark.
take_string() {
  skip_space
  [[ $rest =~ $STRING ]] || return 1
  rest=${rest:${#BASH_REMATCH[0]}}
  local raw=${BASH_REMATCH[1]} escape character
  text=''
  while [[ $raw =~ $ESCAPE ]]; do
    text+=${BASH_REMATCH[1]} escape=${BASH_REMATCH[2]} raw=${BASH_REMATCH[3]}
    case $escape in
      u00[2-7]?) printf -v character '%b' "\\x${escape:3}" ;;
      u* | [bfnrt]) character='?' ;;
      *) character=$escape ;;
    esac
    text+=$character
  done
  text+=$raw
}

# Sets kind to string, null or other. The argument is the depth: only members at depth 0 are inputs.
take_value() {
  local depth=$1 key
  ((depth < 64)) || fail 'The input is nested too deeply.'
  if take '{'; then
    if ! take '}'; then
      while true; do
        take_string || not_json
        key=$text
        take ':' || not_json
        take_value $((depth + 1))
        if ((depth == 0)); then keep_input "$key"; fi
        take ',' || break
      done
      take '}' || not_json
    fi
    kind=other
  elif take '['; then
    if ! take ']'; then
      take_value $((depth + 1))
      while take ','; do take_value $((depth + 1)); done
      take ']' || not_json
    fi
    kind=other
  elif take_string; then
    kind=string
  elif [[ $rest =~ $LITERAL ]]; then
    if [[ ${BASH_REMATCH[0]} == null ]]; then kind=null; else kind=other; fi
    rest=${rest:${#BASH_REMATCH[0]}}
  else
    not_json
  fi
}

keep_input() {
  [[ $kind == string ]] || text=''
  case $1 in
    cidr) cidr=$text ;;
    contains) if [[ $kind != null ]]; then contains=$text asked=true; fi ;;
  esac
}

# Sets prefix, mask, first and last. The arguments are the text and its field's name.
parse_block() {
  local problem="$2 must be an IPv4 address or block such as 10.0.0.0/24." address=0 octet
  [[ $1 =~ $BLOCK ]] || fail "$problem"
  prefix=${BASH_REMATCH[6]:-32}
  ((prefix <= 32)) || fail "$problem"
  for octet in "${BASH_REMATCH[@]:1:4}"; do
    ((octet <= 255)) || fail "$problem"
    address=$((address * 256 + octet))
  done
  mask=$((2 ** 32 - 2 ** (32 - prefix)))
  first=$((address & mask))
  last=$((first + 2 ** (32 - prefix) - 1))
}

print_address() {
  printf '"%s":"%d.%d.%d.%d%s",' "$1" $(($2 >> 24)) $(($2 >> 16 & 255)) $(($2 >> 8 & 255)) $(($2 & 255)) "${3:-}"
}

IFS= read -r -d '' rest
rest=${rest#$'\xef\xbb\xbf'}
take_value 0
skip_space
[[ -z $rest ]] || not_json

if [[ $asked == true ]]; then
  parse_block "$contains" contains
  inner_first=$first inner_last=$last
fi
parse_block "$cidr" cidr
reserved=$((prefix < 31))

printf '{'
print_address network "$first" "/$prefix"
print_address netmask "$mask"
if ((reserved)); then print_address broadcast "$last"; else printf '"broadcast":null,'; fi
print_address first_host $((first + reserved))
print_address last_host $((last - reserved))
printf '"hosts":%d' $((last - first + 1 - 2 * reserved))
if [[ $asked == true ]]; then
  if ((inner_first >= first && inner_last <= last)); then printf ',"contains":true'; else printf ',"contains":false'; fi
fi
printf '}\n'
