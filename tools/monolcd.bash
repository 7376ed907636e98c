# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for monolcd(1). Commands, options and their values come from its --help.

# An option's value, by its name and its line of help.
_monolcd_value()
{
	local value=$1 help=$2 word=$3 last=${3##*,}

	case "$value $help" in
	FILE*)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$word")
		;;
	DIR*)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -d -- "$word")
		;;
	'LIST of '*)
		help=${help#of }
		mapfile -t COMPREPLY < <(compgen -P "${word%"$last"}" -W "${help//,/}" -- "$last")
		;;
	esac
}

_monolcd()
{
	local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]} words='' name value help

	COMPREPLY=()
	# Bash splits --fit=cover at the equals sign.
	if [[ $word == = ]]; then
		word=''
	elif [[ $before == = ]]; then
		before=${COMP_WORDS[COMP_CWORD - 2]}
	elif [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
		before=${COMP_WORDS[COMP_CWORD - 1]}
	fi

	if ((COMP_CWORD == 1)); then
		words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
	elif [[ $before == -d || $before == --display ]]; then
		words=$("$program" list 2>/dev/null | sed '1d; s/ .*//')
	else
		while read -r name value help; do
			if [[ $name == "$before" && $value == [[:lower:][:digit:]]*'|'* ]]; then
				words=${value//|/ }
				break
			elif [[ $name == "$before" && $value == [[:upper:]]* ]]; then
				_monolcd_value "$value" "$help" "$word"
				return
			elif [[ $name == --* && $word == -* ]]; then
				words+=" $name"
			fi
		done < <("$program" "$command" --help 2>/dev/null)
	fi

	if [[ -z $words ]]; then
		case $command in
		test) words='border wires checker on off contrast' ;;
		console) words='on off' ;;
		light) words='on off red green blue yellow cyan magenta white' ;;
		show | convert | snapshot)
			_monolcd_value FILE '' "$word"
			return
			;;
		esac
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -F _monolcd monolcd
