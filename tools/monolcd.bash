# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for monolcd(1). Commands, options and their values come from its --help.

_monolcd()
{
	local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]} words='' name value _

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
		while read -r name value _; do
			if [[ $name == "$before" && $value == *'|'* ]]; then
				words=${value//|/ }
				break
			elif [[ $name == "$before" && $value == [[:upper:]]* ]]; then
				return
			elif [[ $name == --* && $word == -* ]]; then
				words+=" $name"
			fi
		done < <("$program" "$command" --help 2>/dev/null)
	fi

	if [[ -z $words ]]; then
		case $command in
		test) words='border wires checker on off contrast' ;;
		console | light) words='on off' ;;
		show | convert | snapshot)
			compopt -o filenames 2>/dev/null
			mapfile -t COMPREPLY < <(compgen -f -- "$word")
			return
			;;
		esac
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -F _monolcd monolcd
